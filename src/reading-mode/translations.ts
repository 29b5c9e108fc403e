// The reading mode's texts by language. They are model-written, and not checked by native speakers.
import type { PanelLabels } from './browser/mode/labels.js'

/** A locale that leaves no text out. */
interface Translation {
  label: string
  labels: Required<PanelLabels>
}

/** Arabic. */
export const ar: Translation = {
  label: 'وضع القراءة',
  labels: {
    settings: 'إعدادات النص',
    strength: 'طول الجزء الغامق',
    strength1: 'قصير',
    strength2: 'متوسط',
    strength3: 'طويل',
    interval: 'الكلمات المميّزة',
    interval1: 'الكل',
    interval2: 'كل كلمتين',
    interval3: 'كل ثلاث كلمات',
    dim: 'تخفيت الباقي',
    size: 'حجم النص',
    spacing: 'التباعد',
    spacing0: 'عادي',
    spacing1: 'واسع',
    spacing2: 'الأوسع',
    reset: 'إعادة الضبط',
    close: 'إغلاق',
  },
}

/** German. */
export const de: Translation = {
  label: 'Lesemodus',
  labels: {
    settings: 'Texteinstellungen',
    strength: 'Fetter Anteil',
    strength1: 'Kurz',
    strength2: 'Mittel',
    strength3: 'Lang',
    interval: 'Welche Wörter',
    interval1: 'Alle',
    interval2: 'Jedes zweite',
    interval3: 'Jedes dritte',
    dim: 'Rest abblenden',
    size: 'Textgröße',
    spacing: 'Abstand',
    spacing0: 'Normal',
    spacing1: 'Weit',
    spacing2: 'Sehr weit',
    reset: 'Zurücksetzen',
    close: 'Schließen',
  },
}

/** Spanish. */
export const es: Translation = {
  label: 'Modo de lectura',
  labels: {
    settings: 'Ajustes del texto',
    strength: 'Negrita',
    strength1: 'Corta',
    strength2: 'Media',
    strength3: 'Larga',
    interval: 'Qué palabras',
    interval1: 'Todas',
    interval2: '1 de cada 2',
    interval3: '1 de cada 3',
    dim: 'Atenuar el resto',
    size: 'Tamaño',
    spacing: 'Espaciado',
    spacing0: 'Normal',
    spacing1: 'Amplio',
    spacing2: 'Muy amplio',
    reset: 'Restablecer',
    close: 'Cerrar',
  },
}

/** Persian. */
export const fa: Translation = {
  label: 'حالت مطالعه',
  labels: {
    settings: 'تنظیمات متن',
    strength: 'طول بخش پررنگ',
    strength1: 'کوتاه',
    strength2: 'متوسط',
    strength3: 'بلند',
    interval: 'کدام واژه‌ها',
    interval1: 'همه',
    interval2: 'یکی در میان',
    interval3: 'دو تا در میان',
    dim: 'کم‌رنگ کردن بقیه',
    size: 'اندازه متن',
    spacing: 'فاصله‌گذاری',
    spacing0: 'معمولی',
    spacing1: 'زیاد',
    spacing2: 'خیلی زیاد',
    reset: 'بازنشانی',
    close: 'بستن',
  },
}

/** French. */
export const fr: Translation = {
  label: 'Mode lecture',
  labels: {
    settings: 'Réglages du texte',
    strength: 'Part en gras',
    strength1: 'Courte',
    strength2: 'Moyenne',
    strength3: 'Longue',
    interval: 'Quels mots',
    interval1: 'Tous',
    interval2: 'Un sur deux',
    interval3: 'Un sur trois',
    dim: 'Atténuation',
    size: 'Taille du texte',
    spacing: 'Espacement',
    spacing0: 'Normal',
    spacing1: 'Large',
    spacing2: 'Très large',
    reset: 'Réinitialiser',
    close: 'Fermer',
  },
}

/** Japanese. */
export const ja: Translation = {
  label: '読書モード',
  labels: {
    settings: 'テキスト設定',
    strength: '太字の長さ',
    strength1: '短い',
    strength2: '標準',
    strength3: '長い',
    interval: '対象の単語',
    interval1: 'すべて',
    interval2: '2語ごと',
    interval3: '3語ごと',
    dim: '残りを薄くする',
    size: '文字サイズ',
    spacing: '間隔',
    spacing0: '標準',
    spacing1: '広い',
    spacing2: '最も広い',
    reset: 'リセット',
    close: '閉じる',
  },
}

/** Korean. */
export const ko: Translation = {
  label: '읽기 모드',
  labels: {
    settings: '텍스트 설정',
    strength: '굵은 부분 길이',
    strength1: '짧게',
    strength2: '보통',
    strength3: '길게',
    interval: '적용할 단어',
    interval1: '모두',
    interval2: '두 단어마다',
    interval3: '세 단어마다',
    dim: '나머지 흐리게',
    size: '글자 크기',
    spacing: '간격',
    spacing0: '보통',
    spacing1: '넓게',
    spacing2: '가장 넓게',
    reset: '초기화',
    close: '닫기',
  },
}

/** Portuguese. */
export const pt: Translation = {
  label: 'Modo de leitura',
  labels: {
    settings: 'Opções de texto',
    strength: 'Negrito',
    strength1: 'Curto',
    strength2: 'Médio',
    strength3: 'Longo',
    interval: 'Quais palavras',
    interval1: 'Todas',
    interval2: 'Uma a cada duas',
    interval3: 'Uma a cada três',
    dim: 'Atenuar o resto',
    size: 'Tamanho',
    spacing: 'Espaçamento',
    spacing0: 'Normal',
    spacing1: 'Amplo',
    spacing2: 'Muito amplo',
    reset: 'Redefinir',
    close: 'Fechar',
  },
}

/** Russian. */
export const ru: Translation = {
  label: 'Режим чтения',
  labels: {
    settings: 'Настройки текста',
    strength: 'Выделение',
    strength1: 'Короткое',
    strength2: 'Среднее',
    strength3: 'Длинное',
    interval: 'Какие слова',
    interval1: 'Все',
    interval2: 'Каждое второе',
    interval3: 'Каждое третье',
    dim: 'Приглушение',
    size: 'Размер текста',
    spacing: 'Интервалы',
    spacing0: 'Обычные',
    spacing1: 'Широкие',
    spacing2: 'Ещё шире',
    reset: 'Сбросить',
    close: 'Закрыть',
  },
}

/** Chinese, in simplified characters. */
export const zh: Translation = {
  label: '阅读模式',
  labels: {
    settings: '文本设置',
    strength: '加粗长度',
    strength1: '短',
    strength2: '中',
    strength3: '长',
    interval: '加粗哪些词',
    interval1: '全部',
    interval2: '每两个词',
    interval3: '每三个词',
    dim: '淡化其余部分',
    size: '字号',
    spacing: '间距',
    spacing0: '标准',
    spacing1: '宽',
    spacing2: '最宽',
    reset: '重置',
    close: '关闭',
  },
}
